from mokp.studies.framework.settings import *  # noqa: F403
