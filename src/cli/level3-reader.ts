// A module of its own, so that `inspect` loads the Level III reader only when it meets such a file.
export { readLevel3 } from '../index';
