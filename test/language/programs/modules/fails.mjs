console.log('fails once');
throw new Error('no');
