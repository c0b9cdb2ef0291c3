#!/bin/sh
# Runs a command against a recorded device: sh with-agent.sh RECORDING COMMAND...
folder=$(mktemp -d) && mkfifo "$folder/ready" || exit
# Under npx, $! would be npx, and the agent would survive the kill.
node_modules/.bin/qtome agent --listen 127.0.0.1:0 --snmprec "$1" >"$folder/ready" &
agent=$!
trap 'kill $agent 2>/dev/null; wait $agent; rm -r "$folder"' EXIT
trap 'exit 1' HUP INT TERM
# It prints "Listening on ADDRESS:PORT", or ends with an error.
read -r _ _ address <"$folder/ready" || exit
shift
QTOMEAPI_PORT=${address##*:} "$@"
