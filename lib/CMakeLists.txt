qwitness_component(core FOLDERS core)
target_link_libraries(qwitness_core PUBLIC fmt::fmt-header-only Threads::Threads)

qwitness_component(circuit FOLDERS circuit USES core)
qwitness_component(bdd FOLDERS bdd USES core)
qwitness_component(prenex FOLDERS circuit/prenex USES core)

qwitness_component(derivation FOLDERS witness/derivation USES core circuit)
qwitness_component(sat FOLDERS sat USES core circuit derivation LINKS qwitness_dependency::cadical)

qwitness_component(validate FOLDERS validate USES core circuit)
qwitness_component(validate_cadical FOLDERS validate/cadical USES core circuit validate sat)
qwitness_component(validate_moves FOLDERS validate/moves USES core circuit validate)

qwitness_component(dependency FOLDERS proof/dependency USES core)
qwitness_component(proof FOLDERS proof/dag USES core dependency)
qwitness_component(check FOLDERS proof/check USES core dependency proof sat)
qwitness_component(qrat FOLDERS proof/qrat USES core map)

qwitness_component(witness FOLDERS witness USES core circuit derivation sat)
qwitness_component(strategy FOLDERS witness/strategy witness/strategy/polarity
  USES core circuit dependency proof check witness)
qwitness_component(rup FOLDERS witness/rup witness/rup/polarity USES core circuit check witness strategy)
qwitness_component(optimise FOLDERS witness/optimise witness/optimise/network witness/optimise/techniques
  witness/optimise/proof witness/optimise/dont_cares USES core circuit derivation sat validate validate_cadical witness)

qwitness_component(definitions FOLDERS definitions USES core circuit derivation dependency sat)

qwitness_component(map FOLDERS preprocess/map USES core)
qwitness_component(preprocess FOLDERS preprocess USES core map definitions)
qwitness_component(lift FOLDERS preprocess/lift USES core circuit derivation witness map)

qwitness_component(engine FOLDERS engines USES core proof witness)
qwitness_component(qcdcl FOLDERS engines/qcdcl engines/qcdcl/state engines/qcdcl/search engines/qcdcl/learning
  engines/qcdcl/encoding engines/qcdcl/runs USES core dependency proof witness engine definitions)
qwitness_component(circuit_qbf FOLDERS engines/circuit_qbf USES core circuit derivation sat witness definitions)
qwitness_component(cegar FOLDERS engines/cegar
  USES core circuit derivation sat validate_cadical witness engine definitions circuit_qbf)
qwitness_component(bdd_engines FOLDERS engines/bdd USES core circuit bdd derivation witness engine definitions circuit_qbf)
qwitness_component(synthesis FOLDERS engines/synthesis
  USES core circuit derivation sat witness engine definitions circuit_qbf)
qwitness_component(portfolio FOLDERS engines/portfolio USES core proof map preprocess engine qcdcl cegar bdd_engines synthesis)

qwitness_component(families FOLDERS families USES core)
qwitness_component(verbatim FOLDERS verbatim USES core prenex)
qwitness_component(random_formulas FOLDERS families/random USES core families verbatim)
qwitness_component(gauge FOLDERS families/gauge USES core sat)

qwitness_component(certify FOLDERS certify
  USES core circuit derivation sat validate validate_cadical dependency proof check witness strategy rup map lift engine)
qwitness_component(moves FOLDERS moves USES core circuit derivation validate_moves witness certify)
