"""The processes behind `deployless:serve`: one for each function, and one in place of AWS."""
