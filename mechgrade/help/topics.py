"""The help for each page: a document in docs/, and a heading in it."""

from typing import NamedTuple


class ByRole(NamedTuple):
    student: str
    staff: str


INDEX = ""
TOPICS: dict[str, str | ByRole] = {
    # An app's name stands for those of its routes that have no line of their own.
    "help": INDEX,
    "accounts": "joining#passwords",
    "accounts:set-up": "joining#passwords",
    "accounts:list": "people#roles",
    "accounts:account": "people#roles",
    "accounts:invite": "people#invitations-and-forgotten-passwords",
    "accounts:issue-link": "people#invitations-and-forgotten-passwords",
    "api-pages": "api#webhooks",
    "api-pages:tokens": "api#tokens",
    "api-pages:reference": "api",
    "authoring": "editor",
    "authoring:draft": "editor#write",
    "authoring:audit": "editor#audit-and-publish",
    "authoring:publish": "editor#audit-and-publish",
    "authoring:import": "editor#import-and-export",
    "authoring:laws": "laws",
    "bank": "assignments#problems-and-pools",
    "courses": "assignments",
    "courses:copy": "assignments#a-new-term",
    "courses:add-problem": "assignments#problems-and-pools",
    "courses:publish": "assignments#warnings",
    "courses:order": "assignments#reordering-duplicating-archiving-and-deleting",
    "courses:delete-assignment": "assignments#reordering-duplicating-archiving-and-deleting",
    "courses:settings": "assignments#changing-the-time-zone",
    "grading": ByRole("students", "assignments"),
    "grading:home": ByRole("students#what-is-due", INDEX),
    "grading:course": ByRole("students#what-is-due", "assignments"),
    "grading:hand-in": "students#timed-exams",
    "grading:work": ByRole("students#how-your-score-adds-up", "regrading#overriding-a-score"),
    "grading:override": "regrading#overriding-a-score",
    "grading:regrade": "regrading",
    "grading:job": "regrading",
    "grading:history": "regrading#history",
    "grading:extensions": "assignments#extensions",
    "grading:remove-extension": "assignments#extensions",
    "grading:remove-override": "regrading#overriding-a-score",
    "grading:void": "assignments#voiding-a-faulty-problem",
    "grading:resits": "assignments#resits",
    "grading:accommodations": "assignments#standing-accommodations",
    "grading:end-accommodation": "assignments#standing-accommodations",
    "grading:assignment": ByRole("students", "assignments#following-the-class"),
    "grading:problem": "students#how-your-score-adds-up",
    "grading:variant": "students#how-your-score-adds-up",
    "grading:answer": "students#if-an-answer-is-not-saved",
    "grading:working": "students#showing-your-working",
    "grading:gradebook": "gradebook",
    "grading:assignment-gradebook": "gradebook",
    "grading:student": ByRole("students#how-your-score-adds-up", "gradebook"),
    "lti": "lti#for-administrators",
    "lti:course": "lti#for-instructors",
    "lti:unlink": "lti#for-instructors",
    "lti:line-item": "lti#scores",
    "lti:forget": "lti#scores",
    "paper": "paper-exams#print",
    "paper:exam": "paper-exams",
    "paper:discard": "paper-exams#changing-the-exam-after-printing",
    "paper:upload": "paper-exams#upload",
    "quizzes": "quiz-export",
    "reports": "gradebook#exports",
    "reports:fill-in": "gradebook#filling-in-your-lmss-own-file",
    "reports:course-insight": "gradebook#insight",
    "reports:assignment-insight": "gradebook#insight",
    "rosters": "people",
    "rosters:join": "joining#with-a-join-code",
    "rosters:join-link": "joining#with-a-join-code",
    "rosters:link": "joining#with-an-invitation",
    "rosters:person": "people#roles",
    "rosters:upload": "people#rosters",
    "rosters:preview": "people#which-account-a-row-gets",
    "rosters:invitations": "people#invitations-and-forgotten-passwords",
    "rosters:issue-link": "people#invitations-and-forgotten-passwords",
    "rosters:merge": "people#merging-two-students",
    "rosters:merge-with": "people#merging-two-students",
}


def topic_for(route: str, *, is_staff: bool, is_timed_exam: bool) -> str:
    if is_timed_exam and not is_staff and route == "grading:assignment":
        route = "grading:hand-in"
    topic = TOPICS.get(route, TOPICS.get(route.partition(":")[0], INDEX))
    if isinstance(topic, ByRole):
        return topic.staff if is_staff else topic.student
    return topic
