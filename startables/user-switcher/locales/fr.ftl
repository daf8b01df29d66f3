# Machine-translated from en.ftl.

users-add = Nouvel utilisateur
users-hint = Le propriétaire peut supprimer un utilisateur par un appui long.
users-new-name = Utilisateur { $number }
users-remove = Supprimer
users-remove-message = Ses réglages, ses tuiles et son code seront effacés.
users-remove-title = Supprimer { $name } ?
users-title = Utilisateurs
users-unlocking-adds = Déverrouiller ajoute un utilisateur sans code
users-unlocking-removes = Déverrouiller propose de supprimer { $name }
users-unlocking-switches = Déverrouiller passe à { $name }, qui n’a pas de code
