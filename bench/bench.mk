# Measuring: see docs/guide/, docs/benchmarks.md and profiles/README.md.

# DATA is a folder with PSPLIB's sets; by default, where `pcamp fetch` puts them.
# ONLY picks rows of `bench rate`, COUNT is their samples, and ARGS go to the command.
DATA ?=
ONLY ?=
COUNT ?= 6
ARGS ?=
OUT ?= out

data_flag = $(if $(DATA),--data '$(DATA)')
rate = bench rate --only '$(ONLY)'
guard = go run ./bench/internal/guard
splice = go run ./bench/internal/splice
# Logs are named after the program, so that a target resumes only this build's runs.
stamp = $$(cksum < pcamp | cut -d ' ' -f 1)

.PHONY: fetch bench-paper bench-rate bench-compare guard guard-speed guard-quality guard-timed profile flame
.PHONY: records large-projects
.PHONY: seeded-bundled seeded-psplib refresh-profiles refresh-pgo refresh-seeded refresh-paper slurm-trial

fetch: build ## Download PSPLIB's J30, J60 and J120
	./pcamp fetch j30 j60 j120 $(data_flag) $(ARGS)

bench-paper: build | $(OUT) ## Run the paper's experiment, into out/paper.html
	./pcamp bench paper $(data_flag) --log $(OUT)/paper-$(stamp).jsonl -o $(OUT)/paper.html -o $(OUT)/paper.md $(ARGS)

bench-rate: build | $(OUT) ## Measure schedules per second, into out/rate.txt
	./pcamp $(rate) --count $(COUNT) -o $(OUT)/rate.txt $(ARGS)

# Both programs take sample i with seed i, and swap places each round.
bench-compare: build | $(OUT) ## Compare the work tree with the revision BASE
	@test -n '$(BASE)' || { echo 'usage: make bench-compare BASE=<revision>' >&2; exit 2; }
	git rev-parse --verify '$(BASE)^{commit}'
	rm -rf $(OUT)/.base $(OUT)/old.txt $(OUT)/new.txt && mkdir $(OUT)/.base
	git archive '$(BASE)' | tar -x -C $(OUT)/.base
	CGO_ENABLED=0 go build -C $(OUT)/.base -buildvcs=false -o ../pcamp-old ./cmd/pcamp
	rm -rf $(OUT)/.base && cp pcamp $(OUT)/pcamp-new
	@order='old new'; for i in $$(seq $(COUNT)); do \
		echo "round $$i of $(COUNT): $$order"; \
		for side in $$order; do \
			$(OUT)/pcamp-$$side $(rate) --count 1 --seed $$i $(ARGS) >> $(OUT)/$$side.txt || exit; \
		done; \
		order="$${order#* } $${order% *}"; \
	done
	./pcamp bench compare $(OUT)/old.txt $(OUT)/new.txt

guard: ## Hold speed and seeded quality to the limits in profiles/; with DATA, on PSPLIB too
	$(MAKE) --no-print-directory --keep-going --jobs=1 guard-speed guard-quality

guard-speed: build | $(OUT)
	./pcamp $(rate) --count $(COUNT) > $(OUT)/rate.txt
	$(guard) workers ./pcamp testdata/j120.sm >> $(OUT)/rate.txt
	$(guard) speed profiles/floors.txt $(OUT)/rate.txt '$(ONLY)'

guard-quality: seeded-bundled $(if $(DATA),seeded-psplib)
	$(guard) quality profiles/floors.txt profiles/seeded-bundled.json $(OUT)/seeded-bundled.json
	$(if $(DATA),$(guard) quality profiles/floors.txt profiles/seeded-psplib.json $(OUT)/seeded-psplib.json,@echo 'Quality on PSPLIB was not checked: set DATA.')

# Time is counted in textbook decodes of J120, so that the limits hold on any machine. DECODE is one's nanoseconds.
DECODE ?= $$(./pcamp bench rate $(if $(DATA),j120 --every 10 $(data_flag)) --only 'Decode/set=j120.*textbook' | awk '/^Benchmark/ { sum += $$3; n++ } END { printf "%d", sum / n }')
guard-timed: large-projects ## Hold quality under time limits; with DATA on J120, and with RG300 and KNOWN on that set, in an hour
	@set -e; decode=$(DECODE); log=$(OUT)/timed-$(stamp)-$$decode.jsonl; echo "A textbook decode takes $$decode ns."; \
	within() { time=$$(($$1 * decode / 1000000))ms; shift; ./pcamp bench run "$$@" --time $$time -o $$log > /dev/null; }; \
	within 50000 $(OUT)/generated; within 50000 $(OUT)/larger; within 50000 $(OUT)/chain; \
	$(if $(DATA),within 100000 j120 $(data_flag); within 500000 j120 $(data_flag) --objective makespan;) \
	$(if $(RG300),within 1000000 '$(RG300)' --objective makespan --known '$(KNOWN)';) \
	./pcamp bench report $$log $(if $(RG300),--known '$(KNOWN)') --json > $(OUT)/timed.json
	$(guard) timed profiles/floors.txt $(OUT)/timed.json

# Projects that windows serve: generated ones of two sizes, and a chain of ten small ones.
large-projects: build | $(OUT)
	mkdir -p $(OUT)/generated $(OUT)/larger $(OUT)/links $(OUT)/chain
	for set in generated:1000 larger:10000; do \
		./pcamp generate --activities $${set#*:} --rf 0.5 --rs 0.1 --seed 1 -o $(OUT)/$${set%:*}/loose.json > /dev/null && \
		./pcamp generate --activities $${set#*:} --rf 1 --rs 0.02 --seed 2 -o $(OUT)/$${set%:*}/tight.json > /dev/null || exit; \
	done
	for i in 0 1 2 3 4 5 6 7 8 9; do ./pcamp generate --activities 120 --rs 0.2 --seed 1$$i -o $(OUT)/links/$$i.json > /dev/null || exit; done
	go run ./bench/internal/chain $(OUT)/links/*.json > $(OUT)/chain/ten.json

seeded-bundled: large-projects
	rm -f $(OUT)/seeded-bundled.jsonl
	./pcamp bench run j120 --generated --every 20 --objective cash,makespan --algorithm all --schedules 5000 \
		-o $(OUT)/seeded-bundled.jsonl > /dev/null
	for set in generated larger chain; do \
		./pcamp bench run $(OUT)/$$set --objective cash,makespan --schedules 10000 -o $(OUT)/seeded-bundled.jsonl > /dev/null || exit; \
	done
	./pcamp bench report $(OUT)/seeded-bundled.jsonl --json > $(OUT)/seeded-bundled.json

seeded-psplib: build | $(OUT)
	log=$(OUT)/psplib-$(stamp)-$$(echo '$(DATA) $(ARGS)' | cksum | cut -d ' ' -f 1).jsonl; \
	./pcamp bench run j60 j120 --objective cash,makespan --schedules 1000,5000,50000 $(data_flag) $(ARGS) -o $$log > /dev/null && \
	./pcamp bench run j30 --objective makespan --schedules 50000 $(data_flag) $(ARGS) -o $$log > /dev/null && \
	./pcamp bench report $$log -o $(OUT)/seeded-psplib.json -o $(OUT)/seeded-psplib.md

# A row of the table is an instance, the makespan that was known, and the one of its schedule.
records: build ## Check the schedules in profiles/records against the instances under DATA
	@test -n '$(DATA)' || { echo 'usage: make records DATA=<folder with J120 and RG300 somewhere below it>' >&2; exit 2; }
	@tail -n +2 profiles/records/records.csv | { count=0; while IFS=, read -r instance known makespan command; do \
		file=$$(find -L '$(DATA)' -name "$$instance" | head -n 1); schedule=profiles/records/$${instance%.*}.json; \
		test -n "$$file" || { echo "$$instance is not under $(DATA)" >&2; exit 1; }; \
		verdict=$$(./pcamp check "$$file" $$schedule) && echo "$$verdict" | grep -q "Its makespan is $$makespan," && test $$makespan -lt $$known || \
			{ echo "$$instance: no feasible schedule of makespan $$makespan, below $$known: $$verdict" >&2; exit 1; }; \
		echo "$$instance: $$makespan, where $$known was known"; count=$$((count + 1)); \
	done; echo "All $$count records hold."; }

profile: build | $(OUT) ## Show where the time goes, into out/cpu.pprof and out/allocs.pprof
	./pcamp profile --cpuprofile $(OUT)/cpu.pprof --memprofile $(OUT)/allocs.pprof -o $(OUT)/profile.md $(ARGS)

flame: profile ## Profile, and open the flame graph in a browser
	@echo 'The flame graph is at http://localhost:8090/ui/flamegraph'
	go tool pprof -http localhost:8090 $(OUT)/cpu.pprof

# The steps are in turn, since each measures the program that the first one's profile builds.
refresh-profiles: ## Renew profiles/, default.pgo and their tables in the docs; with DATA, PSPLIB's too
	$(MAKE) --no-print-directory refresh-pgo
	$(MAKE) --no-print-directory build
	./pcamp profile --cpuprofile profiles/cpu.pprof --memprofile profiles/allocs.pprof -o $(OUT)/profile.md
	./pcamp bench rate --count $(COUNT) -o profiles/baseline.txt -o $(OUT)/rate.md > /dev/null
	$(MAKE) --no-print-directory refresh-seeded
	$(splice) profile $(OUT)/profile.md docs/benchmarks.md
	$(splice) rate $(OUT)/rate.md docs/benchmarks.md

refresh-pgo: | $(OUT)
	go run -pgo=off ./cmd/pcamp profile --cpuprofile cmd/pcamp/default.pgo --memprofile $(OUT)/allocs.pprof > /dev/null

refresh-seeded: seeded-bundled $(if $(DATA),seeded-psplib) ## Record seeded quality alone
	go test ./engine -run SeededResults -record-seeded
	cp $(OUT)/seeded-bundled.json $(if $(DATA),$(OUT)/seeded-psplib.json) profiles/
	$(if $(DATA),$(splice) quality $(OUT)/seeded-psplib.md docs/benchmarks.md)

refresh-paper: bench-paper ## Run the paper's experiment, and put its tables into the docs
	$(splice) paper $(OUT)/paper.md docs/benchmarks.md

slurm_campaign = j60 --generated --every 8 --algorithm ma3,dvns --schedules 1000 --runs 2

# The columns of a report's CSV before its times must agree.
slurm-trial: build | $(OUT) ## Run three shards on a one-node Slurm, and hold them to a straight run (Debian, as root)
	rm -rf $(OUT)/slurm && mkdir $(OUT)/slurm
	PCAMP='$(CURDIR)/pcamp' bench/slurm/with-slurm.sh sbatch --wait --array=1-3 --output='$(OUT)/slurm/task-%a.out' \
		bench/slurm/campaign.sbatch 3 $(OUT)/slurm $(slurm_campaign)
	./pcamp bench run $(slurm_campaign) -o $(OUT)/slurm/straight.jsonl > /dev/null
	./pcamp bench report $(OUT)/slurm/straight.jsonl -o $(OUT)/slurm/straight.csv
	./pcamp bench report $(OUT)/slurm/shard-*.jsonl -o $(OUT)/slurm/shards.csv
	test "$$(cut -d , -f 1-14 $(OUT)/slurm/straight.csv)" = "$$(cut -d , -f 1-14 $(OUT)/slurm/shards.csv)"
	@echo 'The shards agree with the straight run.'

$(OUT):
	mkdir -p $@
