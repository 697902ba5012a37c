/* ---- Forced response, time stepping and limit cycles ---- */
