import { FileUp } from 'lucide-react';
import type { WatchOptions } from '../../electron/protocol/watch.ts';
import { act } from '../state/act.ts';
import { Button } from '../widgets/button.tsx';
import { TextField } from '../widgets/fields.tsx';
import type { Problems } from '../widgets/number-field.tsx';

interface CompanionFieldsProps {
  options: WatchOptions;
  problems: Problems;
  onChange: (changes: WatchOptions) => void;
}

/** What raw video lacks: the day, and the ship's position, heading and weather. */
export function CompanionFields({ options, problems, onChange }: CompanionFieldsProps) {
  const browse = async () => {
    const nmeaLog = (await act('source.chooseNmeaLog'))?.value;
    if (nmeaLog) onChange({ nmeaLog });
  };
  return (
    <div className="fields">
      <div className="row path wide">
        <TextField
          label="NMEA log"
          term="nmea"
          placeholder="none"
          value={options.nmeaLog ?? ''}
          onChange={(path) => onChange({ nmeaLog: path || undefined })}
        />
        <Button icon={FileUp} onClick={browse}>
          Browse
        </Button>
      </div>
      <TextField
        label="Day, if the file has none (UTC)"
        placeholder="YYYY-MM-DD"
        value={options.date ?? ''}
        problem={problems.date}
        onChange={(date) => onChange({ date: date.trim() || undefined })}
      />
    </div>
  );
}
