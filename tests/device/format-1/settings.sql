-- What a shell stored in format 1. Every later release must open it, so it is never edited.
PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE value (
    space TEXT NOT NULL, user INTEGER NOT NULL, key TEXT NOT NULL, value TEXT NOT NULL,
    PRIMARY KEY (space, user, key)
) STRICT, WITHOUT ROWID;
INSERT INTO "value" VALUES('flag',-1,'clock_seconds','on');
INSERT INTO "value" VALUES('private',-1,'users','{"users":[{"id":0,"name":"Owner"},{"id":1,"name":"Guest"}],"current":0,"last_id":1}');
INSERT INTO "value" VALUES('private',-1,'wrong_pins','{"1":0}');
INSERT INTO "value" VALUES('private',0,'controls','{"favorites":[{"provider":"home","id":"blinds","title":"Blinds","subtitle":"Living room","device_type":"blinds","structure":"Home"},{"provider":"home","id":"ceiling","title":"Ceiling light","subtitle":"Living room","device_type":"light","structure":"Home"}],"seeded":["home"],"structure":""}');
INSERT INTO "value" VALUES('private',0,'qs_added_tiles','["custom(sample/focus)"]');
INSERT INTO "value" VALUES('private',0,'qs_tile_states','{"custom(sample/focus)":{"state":"active"}}');
INSERT INTO "value" VALUES('setting',-1,'motto','Zoë');
INSERT INTO "value" VALUES('setting',0,'dark_mode','0');
INSERT INTO "value" VALUES('setting',0,'silenced_channels','["Mail"]');
INSERT INTO "value" VALUES('setting',0,'sysui_qs_tiles','custom(sample/focus),internet,flashlight,dnd,airplane,controls,wallet,rotation,battery,dark');
INSERT INTO "value" VALUES('setting',1,'locale','de');
COMMIT;
