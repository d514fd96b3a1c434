"""NTC-Sismo of Mexico City: 2017, its 2020 reissue, and 2023."""
