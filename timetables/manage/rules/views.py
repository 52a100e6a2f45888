"""The pages that list rules as sentences, and those that change one rule."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.iqamah import PRAYERS
from mosques.models import Mosque
from mosques.plan import plan_of
from timetables.manage.access import TeamRequest, for_editors
from timetables.manage.editing.preview import Preview, edit_times
from timetables.manage.rules.adhan_forms import AdhanBoxesForm, AdhanRuleForm
from timetables.manage.rules.iqamah_forms import FiveBoxesForm, RuleForm, fits_five_boxes
from timetables.manage.rules.item_forms import (
    EditForm,
    ItemForm,
    MoveUpForm,
    OverTablesForm,
    RemoveForm,
)
from timetables.manage.rules.listing import occasion_listing, prayer_listing
from timetables.manage.rules.lists import ADHAN, EID, IQAMAH, JUMUAH, TARAWEEH, RuleList
from timetables.manage.rules.occasion_forms import EidForm, JumuahForm, TaraweehForm
from timetables.manage.rules.patterns import PATTERNS

_FORMS: dict[RuleList, type[EditForm]] = {
    IQAMAH: RuleForm,
    ADHAN: AdhanRuleForm,
    JUMUAH: JumuahForm,
    EID: EidForm,
    TARAWEEH: TaraweehForm,
}
_TITLES = {IQAMAH: gettext_lazy("Iqamah"), ADHAN: gettext_lazy("Adhan")}
_ACTIONS: dict[str, type[ItemForm]] = {
    "remove": RemoveForm,
    "up": MoveUpForm,
    "win": OverTablesForm,
}


@for_editors
def by_prayer(request: TeamRequest, mosque: Mosque, rules: RuleList) -> HttpResponse:
    """The iqamah's or the adhan's rules: as five boxes where they fit, or else as sentences."""
    context: dict[str, Any] = {
        "section": rules.section,
        "title": _TITLES[rules],
        "address": reverse(f"manage:{rules.field}_rule", args=[mosque.slug]),
        "patterns": _patterns(rules, mosque),
    }
    if request.POST or fits_five_boxes(getattr(mosque, rules.field)):
        boxes = AdhanBoxesForm if rules is ADHAN else FiveBoxesForm
        form = boxes(request.POST or None, mosque=mosque)
        return edit_times(request, form, "manage/rules/boxes.html", context, action=rules.field)
    plan, today = plan_of(mosque), mosque.today()
    context |= {
        "mosque": mosque,
        "prayers": prayer_listing(rules, plan, today, mosque.clock),
        "preview": Preview.of(plan, today, mosque.clock),
    }
    return render(request, "manage/rules/iqamah.html", context)


@for_editors
def occasions(request: TeamRequest, mosque: Mosque) -> HttpResponse:
    context = {rules.field: occasion_listing(rules, mosque) for rules in (JUMUAH, EID, TARAWEEH)}
    page = {"mosque": mosque, "section": "occasions", "patterns": _patterns(JUMUAH, mosque)}
    return render(request, "manage/rules/occasions.html", context | page)


@for_editors
def rule(request: TeamRequest, mosque: Mosque, rules: RuleList) -> HttpResponse:
    """`position` and `opened` name a rule, and `do` what becomes of it if it is not edited."""
    query, back = request.GET, reverse(f"manage:{rules.section}", args=[mosque.slug])
    arguments: dict[str, Any] = {
        "mosque": mosque,
        "rules": rules,
        "position": query.get("position", ""),
        "opened": query.get("opened", ""),
    }
    form: ItemForm
    if action := _ACTIONS.get(query.get("do", "")):
        if request.POST.get("step") == "edit":
            return redirect(back)
        form, template = action(request.POST or None, **arguments), "action"
        lost = form.saved is None
    else:
        patterns = PATTERNS[rules.field]
        pattern = patterns.get(query.get("pattern", ""), patterns[""]).item
        if rules in (IQAMAH, ADHAN) and query.get("prayer") in PRAYERS:
            pattern = {**patterns[""].item, "prayer": query["prayer"]}
        form = _FORMS[rules](request.POST or None, pattern=pattern, **arguments)
        template = "edit_iqamah" if rules is ADHAN else f"edit_{rules.field}"
        lost = bool(form.item_id) and form.saved is None and not form.is_bound
    if lost:
        messages.warning(request, _("That rule has been removed."))
        return redirect(back)
    context = {"section": rules.section, "back": back, "suggested": form.saved is None}
    template = f"manage/rules/{template}.html"
    return edit_times(request, form, template, context, action=rules.field, done=back)


def _patterns(rules: RuleList, mosque: Mosque) -> list[tuple[str, object, str]]:
    return [
        (key, pattern.title, rules.sentence(pattern.item, mosque.clock))
        for key, pattern in PATTERNS[rules.field].items()
        if key
    ]
