from problems.plan import Plan
class Glossary:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
