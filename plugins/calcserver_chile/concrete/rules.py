"""The concrete standards of Chile."""

from calcserver.base import Text
from calcserver.design.concrete.bars import metric_bar
from calcserver.design.concrete.rules import HIGH, BarSizes, CellNames, ConcreteRules
from calcserver_chile.concrete import ds60_2011, nch430_2007

_BARS = BarSizes(
    main=tuple(map(metric_bar, (12, 16, 18, 22, 25, 28, 32))),
    hoops=tuple(map(metric_bar, (10, 12, 16))),
    web=tuple(map(metric_bar, (8, 10, 12, 16))),
)

DS60 = ConcreteRules(
    "NCh430-DS60",
    Text("NCh430 y DS60 (2011), con ACI 318S-08", "NCh430 and DS60 (2011), with ACI 318S-08"),
    {HIGH: ds60_2011.SPECIAL_2011},
    _BARS,
    CellNames("CL_RC", "DS60"),
)
NCH430_2007 = ConcreteRules(
    "NCh430-2007",
    Text("NCh430:2007, con ACI 318", "NCh430:2007, with ACI 318"),
    {HIGH: nch430_2007.SPECIAL},
    _BARS,
    CellNames("CL_RC", "2007"),
)

MEMBER_RULES = [DS60, NCH430_2007]
