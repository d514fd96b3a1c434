"""The `masonry` workbook: a confined masonry building, checked and reinforced wall by wall."""

CHECKED_AGAINST = (
    "The example is the 29-wall building of a Mexico City study of a four-storey confined masonry "
    "apartment block (NTCM and NTCS 2017; author not legible). Its periods lie between those of "
    "fully restrained and of uncoupled walls, and agree with OpenSees on the exported model. Wall "
    "shears add up to each storey's shear, and the take-down to the building's weight."
)
