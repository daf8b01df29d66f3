legal-accept = I understand
legal-text =
    Using this screen while you drive takes your eyes off the road. Use it only when that is safe, and as the law allows.

    The rear camera does not show everything behind the vehicle. Always check your mirrors and look around before you reverse.
legal-title = Drive safely
