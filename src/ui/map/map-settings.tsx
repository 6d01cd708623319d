import { useId, useState, type FormEvent, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { DEFAULT_ADDRESSES } from '../../radar/source-request';
import { resolveTileAddress } from '../../state/settings/addresses';
import { useWorkstation } from '../kit/context';
import { Checkbox } from '../kit/fields';

export function MapSettings(): ReactElement {
  const { mapView } = useWorkstation().settings;
  const { smoothing, radars, tiles, tilesAddress } = useStore(mapView);
  const [text, setText] = useState(tilesAddress || DEFAULT_ADDRESSES.tiles);
  const [fault, setFault] = useState<string | null>(null);
  const id = useId();

  function apply(event: FormEvent): void {
    event.preventDefault();
    const address = text.trim() || DEFAULT_ADDRESSES.tiles;
    try {
      resolveTileAddress(address, location.href);
    } catch (error) {
      return setFault((error as Error).message);
    }
    setFault(null);
    setText(address);
    mapView.change({ tilesAddress: address === DEFAULT_ADDRESSES.tiles ? '' : address });
  }

  return (
    <>
      <h3>Map view</h3>
      <div className="pairs">
        <Checkbox label="Smoothing" value={smoothing} onChange={(isOn) => mapView.change({ smoothing: isOn })} />
        <Checkbox label="Nearby radars" value={radars} onChange={(isOn) => mapView.change({ radars: isOn })} />
      </div>
      <form className="row" onSubmit={apply}>
        <label htmlFor={id}>Tile address</label>
        <input
          id={id}
          className="grow"
          type="text"
          spellCheck={false}
          aria-invalid={fault !== null}
          value={text}
          onChange={({ target }) => setText(target.value)}
          onBlur={apply}
        />
      </form>
      {fault && <p className="error" role="alert">{`The tile address was not changed: ${fault}.`}</p>}
      <Checkbox
        label="Roads, water and names from vector tiles"
        value={tiles}
        onChange={(isOn) => mapView.change({ tiles: isOn })}
      />
    </>
  );
}
