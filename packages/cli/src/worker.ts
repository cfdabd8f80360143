// The entry of a worker thread.
import { loadCommand } from './loader/load';

const [command] = loadCommand({ saves: false });
command.serve();
