"""CFE Manual de Diseño de Obras Civiles, Diseño por Sismo, 2015: buildings."""
