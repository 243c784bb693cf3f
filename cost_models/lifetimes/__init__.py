"""Life models, and the survival curves that they yield."""
