import { expose } from 'comlink';
import { GifWriter } from '../../products/export/gif';

expose(new GifWriter());
