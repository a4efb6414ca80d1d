"""Many cases run through the code that is written for one."""
