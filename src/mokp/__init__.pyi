from .algorithms import run as run
from .algorithms.custom import BudgetSpent as BudgetSpent
from .algorithms.custom import Evaluator as Evaluator
from .algorithms.custom import run_function as run_function
from .comparison.api import Comparison as Comparison
from .comparison.api import compare as compare
from .comparison.bi_kp import bi_kp as bi_kp
from .comparison.placing import Placing as Placing
from .comparison.rank import rank as rank
from .errors import InputError as InputError
from .indicators.scores import score as score
from .planning import front as front
from .problem import Instance as Instance
from .reading import load as load
from .reading.fronts.inputs import read_fronts as read_fronts
from .reading.fronts.layout import FrontLayout as FrontLayout
from .reference import Front as Front
from .runs import Run as Run
from .runs import load_runs as load_runs
from .runs import save_runs as save_runs

__version__: str
