"""From the cells of a workbook, as people save it, to typed inputs."""
