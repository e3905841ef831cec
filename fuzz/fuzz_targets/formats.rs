#![cfg_attr(fuzzing, no_main)]

riesz_fuzz::entry_point!(formats);
