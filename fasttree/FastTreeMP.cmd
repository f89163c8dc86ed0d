@echo off
rem Runs Coppice in place of FastTree, on OMP_NUM_THREADS threads or else all. See docs/reference/fasttree.md.
"%~dp0..\bin\coppice.cmd" fasttree %*
