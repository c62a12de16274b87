module.exports = { folder: __dirname, id: module.id, parent: module.parent };
