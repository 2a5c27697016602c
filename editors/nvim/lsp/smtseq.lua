return require("smtseq.client").config()
