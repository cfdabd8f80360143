// The API of npm `lz4` 0.6.5.
import * as api from './drop-in/api';

export * from './drop-in/api';

/**
 * What `import lz4 from` and `require` give. Like the original's exports it is a plain object, so that tests can replace
 * its functions.
 */
const lz4 = { ...api };
export default lz4;
