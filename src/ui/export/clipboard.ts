import type { PageWorkstation } from '../kit/context';
/** The clipboard is given a promise of the picture, since Safari takes nothing once the click is over. */
export async function copyPicture(workstation: PageWorkstation): Promise<string> {
  if (!navigator.clipboard?.write)
    throw new Error('This browser gives the clipboard only to pages on HTTPS or localhost. Save the picture instead.');
  const blob = import('./picture').then(async ({ takePicture }) => (await takePicture(workstation)).content);
  try {
    await Promise.all([blob, navigator.clipboard.write([new ClipboardItem({ 'image/png': blob })])]);
  } catch (error) {
    throw new Error(`The picture could not be copied: ${(error as Error).message}`);
  }
  return 'The picture is on the clipboard.';
}
