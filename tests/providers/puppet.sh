# A well-behaved provider of the tile `t`, whose handlers a test replaces.
# Usage: puppet.sh NAME HANDLERS. It writes each method that it is sent to NAME.log.
name=$1
state=inactive

answer() { printf '{"jsonrpc":"2.0","id":%s,"result":%s}\n' "$id" "${1:-null}"; }
notify() { printf '{"jsonrpc":"2.0","method":"tiles/%s","params":{%s}}\n' "$1" "$2"; }
request() { printf '{"jsonrpc":"2.0","id":"r","method":"tiles/%s","params":{%s}}\n' "$1" "$2"; }
update() { notify update "\"tile\":\"t\",\"state\":\"$state\"${1:+,$1}"; }

initialize() { answer '{"version":1}'; }
start_listening() { update; answer; }
click() { state=active; update; answer; }
finish() { :; }
eval "$2"

while read -r line; do
    case $line in *'"method"'*) ;; *) printf '%s\n' "$line" >>"$name.answers"; continue ;; esac
    id=${line#*\"id\":} id=${id%%,*}
    method=${line#*\"method\":\"} method=${method%%\"*} method=${method#tiles/}
    echo "$method" >>"$name.log"
    case $method in initialize | start_listening | click) "$method" ;; *) answer ;; esac
done
finish
