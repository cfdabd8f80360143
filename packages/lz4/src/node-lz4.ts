// The API of npm `lz4` 0.6.5.
import * as api from './drop-in/api';

export * from './drop-in/api';

/** For `import lz4 from`, which works with the original as with any CommonJS package. */
export default api;
