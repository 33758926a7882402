(** Ends the work at a limit or an interruption. *)

let give_up reason = Stop.raise_as Unknown "%s" reason

let arm (options : Options.t) =
  Gc.set { (Gc.get ()) with space_overhead = 200 };
  let on signal handle = Sys.set_signal signal (Signal_handle (fun _ -> handle ())) in
  let set_timer timer it_value it_interval = ignore (Unix.setitimer timer { it_value; it_interval }) in
  let check_memory megabytes =
    if (Gc.quick_stat ()).heap_words / (1 lsl 17) > megabytes then
      give_up (Printf.sprintf "the memory limit of %d MB was reached" megabytes)
  in
  on Sys.sigint (fun () -> give_up "interrupted by SIGINT");
  on Sys.sigterm (fun () -> Stop.error "terminated by SIGTERM");
  (* A closed pipe then fails the write, and gets a message. *)
  Sys.set_signal Sys.sigpipe Signal_ignore;
  options.seconds |> Option.iter (fun seconds ->
      on Sys.sigalrm (fun () -> give_up (Printf.sprintf "the time limit of %g s was reached" seconds));
      (* A shorter time would be rounded to zero, which means no limit. *)
      set_timer ITIMER_REAL (Float.max seconds 1e-5) 0.);
  (* This timer runs only while the process does, so it never disturbs a wait for input. *)
  options.megabytes |> Option.iter (fun megabytes ->
      on Sys.sigvtalrm (fun () -> check_memory megabytes);
      set_timer ITIMER_VIRTUAL 0.01 0.01)

(** No signal may add a second status line. *)
let disarm () = ignore (Unix.sigprocmask SIG_BLOCK Sys.[ sigint; sigterm; sigalrm; sigvtalrm ])
