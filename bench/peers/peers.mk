# pcamp beside CP-SAT: see bench/peers/README.md. Only these targets need Node.

PEERS_FILES ?=
PEERS_FLAGS ?=
PEERS_OUT ?= out/peers

peers_modules := bench/peers/node_modules/.package-lock.json
peers_run = node bench/peers/peers.js --pcamp $(PEERS_OUT)/pcamp

.PHONY: peers peers-optima peers-proofs peers-credit peers-lint peers-test peers-tools

peers: peers-tools ## Race pcamp against CP-SAT on PEERS_FILES, and plot quality against time
	$(peers_run) race --log $(PEERS_OUT)/race.jsonl --plot $(PEERS_OUT)/race.svg $(PEERS_FLAGS) $(PEERS_FILES)

peers-optima: peers-tools ## Hold pcamp against the optima that CP-SAT proves on PEERS_FILES
	$(peers_run) optima --log $(PEERS_OUT)/optima.jsonl $(PEERS_FLAGS) $(PEERS_FILES)

peers-proofs: peers-tools ## Hold pcamp's bounds and proofs against CP-SAT, on PEERS_FILES or on random projects with every rule
	$(peers_run) proofs --log $(PEERS_OUT)/proofs.jsonl $(if $(PEERS_FILES),,--random 300 --objective cash,makespan,funding) $(PEERS_FLAGS) $(PEERS_FILES)

peers-credit: peers-tools ## Race 2 s of pcamp against 20 s of CP-SAT, for makespan under a credit limit on PEERS_FILES
	$(peers_run) race --log $(PEERS_OUT)/credit.jsonl --credit --objective makespan --seconds 20 --time 2 $(PEERS_FLAGS) $(PEERS_FILES)

peers-lint: $(peers_modules) ## Lint and type-check the CP-SAT driver
	cd bench/peers && npm run --silent lint

peers-test: $(peers_modules) ## Test the CP-SAT driver
	cd bench/peers && npm test --silent

peers-tools: $(peers_modules)
	go build -o $(PEERS_OUT)/pcamp ./cmd/pcamp

$(peers_modules): bench/peers/package-lock.json
	cd bench/peers && npm ci --ignore-scripts
