includes = include_directories('.', '../include')

# All that lcdlp-verify is made of: no solver and no floating point. Its assertions stay on.
checker_sources = files(
  'trusted/base/error.c', 'trusted/base/json.c', 'trusted/base/memory.c', 'trusted/base/threads.c',
  'trusted/check/argument.c', 'trusted/check/certificate.c', 'trusted/check/claim.c',
  'trusted/check/code.c', 'trusted/check/discharge.c', 'trusted/check/record.c',
  'trusted/check/table.c', 'trusted/check/verify.c',
  'trusted/classification/backtrack.c', 'trusted/classification/children.c',
  'trusted/classification/classification.c', 'trusted/classification/clique.c',
  'trusted/classification/cosets.c', 'trusted/classification/dimension.c',
  'trusted/classification/level.c', 'trusted/classification/parent.c',
  'trusted/classification/question.c', 'trusted/classification/stage.c',
  'trusted/classification/symmetry.c',
  'trusted/codes/derive.c', 'trusted/codes/distance.c', 'trusted/codes/field.c',
  'trusted/codes/generator.c', 'trusted/codes/linear_code.c', 'trusted/codes/lower.c',
  'trusted/codes/recipes/alternant.c', 'trusted/codes/recipes/concatenation.c',
  'trusted/codes/recipes/construction_x.c', 'trusted/codes/recipes/enumerated.c',
  'trusted/codes/recipes/outer.c', 'trusted/codes/recipes/recipe.c',
  'trusted/codes/recipes/steps.c',
  'trusted/lp/alphabet.c', 'trusted/lp/branch.c', 'trusted/lp/counting.c', 'trusted/lp/gauss.c',
  'trusted/lp/instance.c', 'trusted/lp/joint.c', 'trusted/lp/krawtchouk.c', 'trusted/lp/linear.c',
  'trusted/lp/lp.c', 'trusted/lp/model.c', 'trusted/lp/projection.c', 'trusted/lp/split.c')
checker_dependencies = [libraries['gmp'], libraries['jansson'], dependency('threads')]
checker = declare_dependency(
  include_directories: includes,
  dependencies: checker_dependencies,
  link_with: static_library('checker', checker_sources,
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
    kernels += static_library(name.to_lower(), 'solver/expansion.c', 'solver/fixed_point.c',
      c_args: ['-DKERNELS_' + name, flag, '-mfma'],
      dependencies: checker,
      gnu_symbol_visibility: 'hidden')
  endforeach
  kernel_flags = '-DHAVE_VECTOR_KERNELS'
endif

report_page = custom_target('report_page',
  input: ['report/page/report.html', 'report/page/report.css', 'report/page/cells.js',
          'report/page/views.js',
          'report/page/panel.js', 'report/page/map.js', 'report/page/picture.js',
          'report/page/report.js'],
  output: 'report_page.c',
  command: [import('python').find_installation(), files('report/page/embed.py'), '@INPUT@', '@OUTPUT@'])

shipped_columns = custom_target('shipped_columns',
  input: files('../results/tables/binary-256.csv', '../results/tables/ternary-243.csv',
               '../results/tables/binary-257-320.csv', '../results/tables/binary-256-residual.csv',
               '../results/tables/ternary-243-residual.csv', '../results/tables/split-80.csv',
               '../results/tables/quaternary-256.csv', '../results/tables/exhaustive.csv',
               '../results/tables/dimensions.csv', '../results/tables/classifications.json',
               '../results/codes/codes.jsonl'),
  output: 'shipped_columns.c',
  command: [import('python').find_installation(), files('table/shipped/columns.py'), '@INPUT@', '@OUTPUT@'])

# Everything else that needs no MPI.
core_sources = files(
  'runtime/engine/master.c', 'runtime/engine/transport_local.c', 'runtime/engine/worker.c',
  'runtime/util/buffer.c', 'runtime/util/duration.c', 'runtime/util/escape.c',
  'runtime/util/file.c', 'runtime/util/heap.c', 'runtime/util/lines.c', 'runtime/util/lock.c',
  'runtime/util/shortage.c', 'runtime/util/temporary.c', 'runtime/util/text.c',
  'codes/analysis.c', 'codes/compose.c', 'codes/distance.c', 'codes/light_word.c', 'codes/matrix.c',
  'codes/nearest.c', 'codes/packed.c', 'codes/provable.c', 'codes/weights.c',
  'codes/read/element.c', 'codes/read/polynomial.c',
  'codes/read/matrices/alist.c', 'codes/read/matrices/blocks.c', 'codes/read/matrices/delimited.c',
  'codes/read/matrices/expression.c', 'codes/read/matrices/list.c', 'codes/read/matrices/market.c',
  'codes/read/matrices/matrices.c', 'codes/read/matrices/operations.c',
  'codes/read/matrices/q_extension.c', 'codes/read/matrices/reader.c', 'codes/read/matrices/rows.c',
  'codes/read/matrices/run.c', 'codes/read/matrices/scanner.c', 'codes/read/matrices/script.c',
  'codes/read/matrices/titles.c',
  'solver/arith.c', 'solver/basis.c', 'solver/coarse.c', 'solver/expansion.c', 'solver/farkas.c',
  'solver/fixed_point.c', 'solver/ladder.c', 'solver/minor.c', 'solver/point.c', 'solver/pool.c',
  'solver/problem.c', 'solver/quick.c', 'solver/screen.c', 'solver/simplex.c', 'solver/solver.c',
  'solver/sparse.c', 'solver/tableau.c', 'solver/wide.c', 'solver/witness.c',
  'solver/hints/hints.c', 'solver/hints/split.c',
  'table/code.c', 'table/dimension.c', 'table/range.c', 'table/table.c',
  'table/cells/cell_state.c', 'table/cells/exclusions.c', 'table/cells/ledger.c',
  'table/cells/verdicts.c',
  'table/folder/bounds.c', 'table/folder/checksum.c', 'table/folder/codes.c',
  'table/folder/encode.c', 'table/folder/index.c', 'table/folder/journal.c', 'table/folder/load.c',
  'table/folder/log.c', 'table/folder/maps.c', 'table/folder/merge.c',
  'table/folder/merge_arguments.c', 'table/folder/merge_logs.c', 'table/folder/provenance.c',
  'table/folder/repair.c', 'table/folder/results.c', 'table/folder/support.c',
  'table/folder/trust.c', 'table/folder/walk.c', 'table/folder/withdraw.c',
  'table/request/assume.c', 'table/request/fields.c', 'table/request/int_set.c',
  'table/request/items.c', 'table/request/job.c', 'table/request/names.c',
  'table/request/published.c', 'table/request/published_file.c', 'table/request/published_grid.c',
  'table/request/published_list.c',
  'table/shipped/proofs.c', 'table/shipped/shipped.c',
  'work/kinds.c', 'work/merge.c', 'work/run.c', 'work/single.c', 'work/status.c', 'work/sweep.c',
  'work/work.c',
  'work/arguments/arguer.c', 'work/arguments/checkpoint.c', 'work/arguments/draft.c',
  'work/arguments/plan.c', 'work/arguments/premises.c', 'work/arguments/runner.c',
  'work/arguments/tactics.c', 'work/arguments/unfinished.c',
  'work/classify/automorphisms.c', 'work/classify/canonical.c', 'work/classify/completion.c',
  'work/classify/coset_table.c',
  'work/classify/dual_words.c', 'work/classify/enumeration.c', 'work/classify/equivalence.c',
  'work/classify/estimate.c', 'work/classify/even_route.c', 'work/classify/extender.c',
  'work/classify/light_words.c', 'work/classify/plan.c', 'work/classify/questions.c',
  'work/classify/rounds.c', 'work/classify/runner.c', 'work/classify/states.c',
  'work/classify/shares.c', 'work/classify/step.c', 'work/classify/summary.c',
  'work/classify/word_slacks.c',
  'work/lp/borrowing.c', 'work/lp/estimates.c', 'work/lp/example.c', 'work/lp/plan.c',
  'work/lp/prover.c', 'work/lp/runner.c', 'work/lp/screening.c',
  'work/search/best_codes.c', 'work/search/construction.c', 'work/search/given.c',
  'work/search/group.c', 'work/search/moves.c', 'work/search/orbits.c', 'work/search/plan.c',
  'work/search/polynomial.c', 'work/search/route.c', 'work/search/runner.c',
  'work/search/searcher.c', 'work/search/targets.c', 'work/search/twisted.c',
  'work/search/constructions/check_orbits.c', 'work/search/constructions/check_search.c',
  'work/search/constructions/column_orbits.c', 'work/search/constructions/column_search.c',
  'work/search/constructions/derivation.c', 'work/search/constructions/group_codes.c',
  'work/search/constructions/long_cycles.c', 'work/search/constructions/quasi_twisted.c',
  'work/search/recipes/builder.c', 'work/search/recipes/catalogue.c', 'work/search/recipes/chain.c',
  'work/search/recipes/curves.c', 'work/search/recipes/family.c', 'work/search/recipes/fitting.c',
  'work/search/recipes/ideal.c', 'work/search/recipes/plan.c',
  'work/search/recipes/runner.c', 'work/search/recipes/y1.c',
  'work/search/recipes/families/bch.c', 'work/search/recipes/families/belov.c',
  'work/search/recipes/families/block_choice.c', 'work/search/recipes/families/concatenation.c',
  'work/search/recipes/families/goppa.c', 'work/search/recipes/families/juxtaposition.c',
  'work/search/recipes/families/twisted.c',
  'report/export/codes.c', 'report/export/folder.c', 'report/export/generator.c',
  'report/export/lp_formats.c', 'report/export/lps.c',
  'report/page/html.c',
  'report/tables/builder.c', 'report/tables/caption.c', 'report/tables/classes.c',
  'report/tables/code_report.c', 'report/tables/compare.c', 'report/tables/latex.c',
  'report/tables/lookup.c', 'report/tables/pairs.c', 'report/tables/questions.c',
  'report/tables/ranges.c', 'report/tables/render.c', 'report/tables/sheet.c',
  'report/tables/views.c',
  'report/theorem/branches.c', 'report/theorem/classification.c', 'report/theorem/contradiction.c',
  'report/theorem/credits.c', 'report/theorem/exclusion.c', 'report/theorem/formula.c',
  'report/theorem/lower.c', 'report/theorem/notation.c', 'report/theorem/premises.c',
  'report/theorem/prose.c', 'report/theorem/recipe.c', 'report/theorem/simplify.c',
  'report/theorem/theorem.c', 'report/theorem/unknowns.c', 'report/theorem/witness.c')
core_dependencies = [checker, libraries['glpk'], libraries['flint'], libraries['nauty'],
                       cc.find_library('m', required: false)]
core = declare_dependency(
  dependencies: core_dependencies,
  link_with: static_library('core', core_sources, report_page, shipped_columns,
    c_args: kernel_flags,
    link_with: kernels,
    dependencies: core_dependencies,
    gnu_symbol_visibility: 'hidden'))

api_sources = files('api.c')
program_sources = files(
  'runtime/engine/transport_mpi.c',
  'runtime/launch/batch.c', 'runtime/launch/child.c', 'runtime/launch/launch.c',
  'runtime/launch/mpirun.c',
  'cli/bound.c', 'cli/classify.c', 'cli/code.c', 'cli/commands.c', 'cli/console.c', 'cli/export.c',
  'cli/help.c', 'cli/lookup.c', 'cli/main.c', 'cli/memory.c', 'cli/merge.c', 'cli/meter.c',
  'cli/options.c', 'cli/report.c', 'cli/reprove.c', 'cli/request.c', 'cli/run.c', 'cli/search.c',
  'cli/show.c', 'cli/status.c', 'cli/submit.c', 'cli/sweep.c', 'cli/table.c', 'cli/values.c',
  'cli/verify.c', 'cli/verify_shipped.c', 'cli/versions.c')
