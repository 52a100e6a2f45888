from queue import Queue
from threading import Event

from timetables.background.broker import BrokerSender


def test_adding_never_waits_and_what_piles_up_goes_as_one_even_after_a_failure(caplog):
    sent, answered = Queue(), Event()

    def send(mosque_ids):
        sent.put(mosque_ids)
        answered.wait()
        if mosque_ids == [1]:
            raise ConnectionError("refused")

    sender = BrokerSender(send)
    sender.add([1])
    assert sent.get(timeout=60) == [1]
    for mosque_id in (3, 2, 3):
        sender.add([mosque_id])
    answered.set()
    assert sent.get(timeout=60) == [2, 3]
    assert "refused" in caplog.text
