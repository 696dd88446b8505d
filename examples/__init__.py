"""Problem files, ledgers and scripts to copy. The book and the tests run each one."""
