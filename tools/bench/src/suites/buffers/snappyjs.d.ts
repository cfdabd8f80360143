declare module 'snappyjs' {
  const snappyjs: Record<'compress' | 'uncompress', (data: Uint8Array) => Uint8Array>;
  export default snappyjs;
}
