/* ---- Tracking and sensitivities ---- */
