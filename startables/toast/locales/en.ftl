toast-failed = That did not work
