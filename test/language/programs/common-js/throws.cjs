console.log('runs again');
throw new RangeError('no');
