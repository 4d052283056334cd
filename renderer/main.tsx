import './zod-setup.ts';
import './theme/base.css';
import './widgets/controls.css';
import './widgets/surfaces.css';
import './widgets/states.css';
import './widgets/dialog.css';
import './charts/charts.css';
import './charts/plan/plan.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './shell/app.tsx';
import { mirrorAppState } from './state/app.ts';

await mirrorAppState();
createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
