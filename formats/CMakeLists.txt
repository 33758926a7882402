qwitness_component(io FOLDERS io USES core LINKS ZLIB::ZLIB BZip2::BZip2 LibLZMA::LibLZMA qwitness_dependency::zstd)
qwitness_component(formats FOLDERS . USES core circuit prenex io)
qwitness_component(trace FOLDERS trace USES core proof io formats)
qwitness_component(certificate FOLDERS certificate USES core circuit io formats)
