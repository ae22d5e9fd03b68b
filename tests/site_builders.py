"""A constructed site of several holes."""


def ags4_site(blows_by_hole, levels=None):
    """An AGS4 file of holes in 10 m of sand, each with one N throughout. None is an empty hole."""
    logged = {name: blows for name, blows in blows_by_hole.items() if blows is not None}
    text = '"GROUP","LOCA"\n"HEADING","LOCA_ID","LOCA_GL"\n'
    for name in blows_by_hole:
        text += f'"DATA","{name}","{(levels or {}).get(name, "")}"\n'
    text += '"GROUP","GEOL"\n"HEADING","LOCA_ID","GEOL_TOP","GEOL_BASE","GEOL_DESC"\n'
    for name in logged:
        text += f'"DATA","{name}","0","10","Brown SAND"\n'
    text += '"GROUP","ISPT"\n"HEADING","LOCA_ID","ISPT_TOP","ISPT_NVAL","ISPT_ERAT"\n'
    for name, blows in logged.items():
        for depth in (2, 5, 8):
            text += f'"DATA","{name}","{depth}","{blows}","60"\n'
    return text
