"""The studies: a package for each paper, on the small framework in the modules beside them."""
