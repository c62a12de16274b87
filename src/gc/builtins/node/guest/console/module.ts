export default require.intrinsic<object>('console');
