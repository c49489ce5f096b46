# This folder's own list of rules hides the library's, as if they had been listed there.
clr_add_tests(new_rules .)
target_include_directories(new_rules_tests BEFORE PRIVATE listed)
