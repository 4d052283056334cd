import type { ComponentType } from 'react';
import { SimulatorDialog } from '../analysis/simulator.tsx';
import { ReportDialog } from '../history/report-dialog.tsx';
import { ConnectDialog } from '../sources/connect-dialog.tsx';
import { QuestionDialog } from '../sources/question-dialog.tsx';
import { type DialogName, useView } from '../state/view.ts';
import { RetrievalDialog } from '../watch/retrieval-dialog.tsx';
import { SectorsDialog } from '../watch/sectors-dialog.tsx';
import { GlossaryDialog } from './glossary-dialog.tsx';
import { SettingsDialog } from './settings-dialog.tsx';
import { SourceDialog } from './source-dialog.tsx';

const DIALOGS: Record<DialogName, ComponentType> = {
  connect: ConnectDialog,
  simulator: SimulatorDialog,
  report: ReportDialog,
  settings: SettingsDialog,
  glossary: GlossaryDialog,
  retrieval: RetrievalDialog,
  weather: () => <RetrievalDialog focus=".weather input" />,
  sectors: SectorsDialog,
  source: SourceDialog,
};

export function Dialogs() {
  const name = useView((view) => view.dialog);
  const Open = name && DIALOGS[name];
  return (
    <>
      {Open && <Open />}
      <QuestionDialog />
    </>
  );
}
