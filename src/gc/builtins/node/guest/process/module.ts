export default require.intrinsic<unknown>('process');
