includes = include_directories('.', '../include')

# All that lcdlp-verify is made of: no solver and no floating point. Its assertions stay on.
checker_dependencies = [libraries['gmp'], libraries['jansson'], dependency('threads')]
checker = declare_dependency(
  include_directories: includes,
  dependencies: checker_dependencies,
  link_with: static_library('checker',
    'trusted/base/error.c', 'trusted/base/json.c', 'trusted/base/memory.c',
    'trusted/base/threads.c', 'trusted/check/argument.c', 'trusted/check/certificate.c',
    'trusted/check/claim.c', 'trusted/check/code.c', 'trusted/check/discharge.c',
    'trusted/check/record.c', 'trusted/check/table.c', 'trusted/check/verify.c',
    'trusted/classify/backtrack.c', 'trusted/classify/children.c',
    'trusted/classify/classification.c', 'trusted/classify/clique.c', 'trusted/classify/cosets.c',
    'trusted/classify/level.c', 'trusted/classify/parent.c', 'trusted/classify/question.c',
    'trusted/model/alphabet.c', 'trusted/model/branch.c', 'trusted/model/counting.c',
    'trusted/model/gauss.c', 'trusted/model/instance.c', 'trusted/model/joint.c',
    'trusted/model/krawtchouk.c', 'trusted/model/linear.c', 'trusted/model/linear_code.c',
    'trusted/model/lower.c', 'trusted/model/lp.c', 'trusted/model/model.c',
    'trusted/model/projection.c', 'trusted/model/split.c',
    include_directories: includes,
    c_args: '-UNDEBUG',
    dependencies: checker_dependencies,
    gnu_symbol_visibility: 'hidden'))
verify_sources = files('trusted/check/main.c')
if get_option('checker_only')
  subdir_done()
endif

# Only these libraries use vector extensions, and each is called only where the processor has them.
kernels = []
kernel_flags = []
if host_machine.cpu_family() == 'x86_64' and cc.has_multi_arguments('-mavx512dq', '-mfma')
  foreach name, flag : {'AVX2': '-mavx2', 'AVX512': '-mavx512dq'}
    kernels += static_library(name.to_lower(), 'solve/expansion.c',
      c_args: ['-DKERNELS_' + name, flag, '-mfma'],
      dependencies: checker,
      gnu_symbol_visibility: 'hidden')
  endforeach
  kernel_flags = '-DHAVE_VECTOR_KERNELS'
endif

report_page = custom_target('report_page',
  input: ['report/page/report.html', 'report/page/report.css', 'report/page/cells.js',
          'report/page/panel.js', 'report/page/map.js', 'report/page/picture.js',
          'report/page/report.js'],
  output: 'report_page.c',
  command: [import('python').find_installation(), files('report/embed.py'), '@INPUT@', '@OUTPUT@'])

shipped_columns = custom_target('shipped_columns',
  input: files('../results/tables/binary-256.csv', '../results/tables/ternary-243.csv',
               '../results/tables/binary-257-320.csv', '../results/tables/binary-256-residual.csv',
               '../results/tables/ternary-243-residual.csv', '../results/tables/split-80.csv',
               '../results/tables/quaternary-128.csv', '../results/tables/exhaustive.csv',
               '../results/tables/classifications.json',
               '../results/codes/codes.jsonl'),
  output: 'shipped_columns.c',
  command: [import('python').find_installation(), files('shipped/columns.py'), '@INPUT@', '@OUTPUT@'])

# Everything else that needs no MPI.
core_dependencies = [checker, libraries['glpk'], libraries['flint'], libraries['nauty'],
                       cc.find_library('m', required: false)]
core = declare_dependency(
  dependencies: core_dependencies,
  link_with: static_library('core',
    'base/buffer.c', 'base/duration.c', 'base/escape.c', 'base/file.c', 'base/heap.c',
    'base/lines.c', 'base/lock.c', 'base/shortage.c', 'base/text.c',
    'engine/master.c', 'engine/transport_local.c', 'engine/worker.c',
    'code/analysis.c', 'code/derive.c', 'code/distance.c', 'code/light_word.c', 'code/matrix.c',
    'code/nearest.c',
    'code/packed.c', 'code/weights.c',
    'solve/arith.c', 'solve/basis.c', 'solve/expansion.c', 'solve/farkas.c', 'solve/ladder.c',
    'solve/minor.c', 'solve/pool.c', 'solve/problem.c', 'solve/quick.c', 'solve/screen.c',
    'solve/simplex.c', 'solve/solver.c', 'solve/sparse.c', 'solve/tableau.c', 'solve/wide.c',
    'solve/witness.c',
    'advice/advice.c', 'advice/split.c',
    'ledger/cell_state.c', 'ledger/cover.c', 'ledger/facts.c', 'ledger/ledger.c',
    'input/assume.c', 'input/element.c', 'input/items.c', 'input/job.c',
    'input/names.c', 'input/polynomial.c', 'input/published.c', 'input/published_file.c',
    'input/range.c', 'input/fields.c', 'input/published_grid.c', 'input/published_list.c',
    'input/matrices/alist.c', 'input/matrices/blocks.c', 'input/matrices/delimited.c',
    'input/matrices/expression.c', 'input/matrices/list.c', 'input/matrices/market.c',
    'input/matrices/matrices.c', 'input/matrices/operations.c', 'input/matrices/q_extension.c',
    'input/matrices/reader.c', 'input/matrices/rows.c', 'input/matrices/run.c',
    'input/matrices/scanner.c', 'input/matrices/script.c', 'input/matrices/titles.c',
    'store/bounds.c', 'store/catalogue.c', 'store/checkpoints.c', 'store/codes.c',
    'store/confirm.c', 'store/derived.c', 'store/encode.c', 'store/journal.c', 'store/load.c',
    'store/log.c', 'store/maps.c', 'store/merge.c', 'store/merge_facts.c', 'store/merge_search.c',
    'store/provenance.c', 'store/repair.c', 'store/results.c', 'store/seal.c', 'store/support.c',
    'store/trust.c', 'store/walk.c', 'store/withdraw.c',
    'prove/example.c', 'prove/prover.c', 'prove/simplify.c',
    'shipped/proofs.c', 'shipped/shipped.c',
    'lps/estimates.c', 'lps/plan.c', 'lps/runner.c', 'lps/screening.c',
    'arguments/arguer.c', 'arguments/checkpoint.c', 'arguments/draft.c', 'arguments/plan.c',
    'arguments/premises.c', 'arguments/runner.c', 'arguments/tactics.c',
    'search/best_codes.c', 'search/construction.c', 'search/constructions/check_orbits.c',
    'search/constructions/check_search.c', 'search/constructions/column_orbits.c',
    'search/constructions/column_search.c', 'search/constructions/derivation.c',
    'search/constructions/group_codes.c', 'search/constructions/long_cycles.c',
    'search/constructions/quasi_twisted.c', 'search/group.c', 'search/moves.c', 'search/orbits.c',
    'search/plan.c', 'search/polynomial.c', 'search/route.c', 'search/runner.c',
    'search/searcher.c', 'search/targets.c', 'search/twisted.c',
    'classify/canonical.c', 'classify/cliques.c', 'classify/coset_table.c',
    'classify/dual_words.c', 'classify/equivalence.c', 'classify/estimate.c',
    'classify/even_route.c', 'classify/extender.c', 'classify/levels.c', 'classify/light_words.c',
    'classify/plan.c', 'classify/questions.c', 'classify/runner.c', 'classify/states.c',
    'classify/word_slacks.c',
    'kinds/classify.c', 'kinds/kinds.c', 'kinds/single.c', 'kinds/sweep.c',
    'report/builder.c', 'report/caption.c', 'report/code_report.c', 'report/compare.c',
    'report/estimates.c', 'report/exports.c', 'report/generator.c', 'report/html.c',
    'report/latex.c', 'report/origin.c', 'report/pairs.c',
    'report/ranges.c', 'report/render.c', 'report/sheet.c', 'report/views.c',
    'proof/branches.c', 'proof/classification.c', 'proof/contradiction.c', 'proof/notation.c',
    'proof/premises.c', 'proof/prose.c', 'proof/theorem.c', 'proof/unknowns.c', 'proof/witness.c',
    report_page, shipped_columns,
    c_args: kernel_flags,
    link_with: kernels,
    dependencies: core_dependencies,
    gnu_symbol_visibility: 'hidden'))

api_sources = files('api/api.c')
program_sources = files(
    'engine/transport_mpi.c', 'launch/batch.c', 'launch/child.c', 'launch/launch.c',
    'launch/mpirun.c',
    'cli/bound.c', 'cli/classify.c', 'cli/classify_request.c', 'cli/code.c', 'cli/commands.c',
    'cli/console.c', 'cli/data.c', 'cli/export.c', 'cli/export_codes.c', 'cli/export_lps.c',
    'cli/help.c', 'cli/lookup.c', 'cli/main.c', 'cli/memory.c', 'cli/merge.c', 'cli/meter.c',
    'cli/options.c', 'cli/report.c', 'cli/run.c', 'cli/search.c', 'cli/show.c', 'cli/status.c',
    'cli/submit.c', 'cli/sweep.c', 'cli/table.c', 'cli/temporary.c', 'cli/values.c',
    'cli/reprove.c', 'cli/verify.c', 'cli/verify_shipped.c', 'cli/versions.c')
