export * from './bytes';
export * from './pieces';
export * from './reader';
export * from './writer';
