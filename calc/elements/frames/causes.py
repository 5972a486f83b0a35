"""The causes of loads that the frames of several machines have, as the report words them."""

from ...core.messages import Message

BELT_ON_MOTOR = Message("the belt's pull on the motor, through its base")
BEARINGS = Message("the bearings' loads without any weight, through their bolts")
WORK_ON_CASING = Message("the push of the work on its casing")
CONTENTS = Message("the weight of what the machine holds")
