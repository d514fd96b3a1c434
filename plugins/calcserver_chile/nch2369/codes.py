"""The editions of NCh2369 that a workbook may use."""

from calcserver_chile.nch2369.of2003 import Nch2369Of2003
from calcserver_chile.nch2369.of2025 import Nch2369Of2025

CODES = [Nch2369Of2003(), Nch2369Of2025()]
