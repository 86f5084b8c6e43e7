"""The experiments of Chen, Crawford and Karbasi (2016), and further ones on RENDER's accuracy."""
