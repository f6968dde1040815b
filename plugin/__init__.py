"""The QGIS side: it shows and asks. All traffic maths is in the solver."""
