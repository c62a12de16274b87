import data = require('./data.json');
export = { data, isLoaded: module.loaded };
